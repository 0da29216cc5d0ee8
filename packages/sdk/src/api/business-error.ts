/** What a platform API throws at app code. The realm turns it into its own `Error` with a `code`. */
export class BusinessError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** A wrong argument that even an asynchronous call throws at once. */
export class ArgumentError extends BusinessError {}

/** Error 401, for an argument of the wrong type or value. */
export function parameterError(message = 'Invalid input parameter.'): BusinessError {
  return new BusinessError(401, message);
}
