export const Tokens: (props: object) => null = () => null;
