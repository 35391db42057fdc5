export const Fleet: (props: object) => null = () => null;
