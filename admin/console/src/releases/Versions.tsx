export const Versions: (
  props: import("../shell/AdvertiserFrame").AdvertiserProps & { id?: string },
) => null = () => null;
