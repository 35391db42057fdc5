export const Publish: (props: import("../shell/AdvertiserFrame").AdvertiserProps) => null = () => null;
