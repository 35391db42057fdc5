export const DraftScreen: (
  props: import("../shell/AdvertiserFrame").AdvertiserProps & {
    kind: "tags" | "triggers" | "variables";
    path: string[];
  },
) => null = () => null;
