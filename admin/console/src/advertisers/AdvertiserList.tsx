export const AdvertiserList: (props: object) => null = () => null;
