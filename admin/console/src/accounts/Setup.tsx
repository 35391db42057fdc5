export const Setup: (props: { grant: string }) => null = () => null;
