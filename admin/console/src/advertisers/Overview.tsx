export const Overview: (props: import("../shell/AdvertiserFrame").AdvertiserProps) => null = () => null;
