/** What a platform API throws at app code. The realm turns it into its own `Error` with a `code`. */
export class BusinessError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

export function parameterError(message = 'Invalid input parameter.'): BusinessError {
  return new BusinessError(401, message);
}
