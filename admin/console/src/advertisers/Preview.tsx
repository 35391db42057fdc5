export const Preview: (props: import("../shell/AdvertiserFrame").AdvertiserProps) => null = () => null;
