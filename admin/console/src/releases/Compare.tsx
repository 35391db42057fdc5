export const Compare: (props: import("../shell/AdvertiserFrame").AdvertiserProps) => null = () => null;
