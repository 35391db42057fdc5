export const SignIn: (props: { expired?: boolean }) => null = () => null;
