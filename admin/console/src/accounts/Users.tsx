export const Users: (props: object) => null = () => null;
