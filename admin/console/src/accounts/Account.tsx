export const Account: (props: object) => null = () => null;
