export const History: (props: import("../shell/AdvertiserFrame").AdvertiserProps) => null = () => null;
