export function Messages(_: unknown) {
  return null;
}
