const LONGEST_MESSAGE = 1000

/** A message may quote input of any size. Its start names the place and its end the mend, so the middle goes. */
const abridged = (text: string, most = LONGEST_MESSAGE): string =>
  text.length > most ? `${text.slice(0, most / 2)} … ${text.slice(-most / 2 + 3)}` : text

/** Bad input. The message is one sentence that names the field or line and the mend; the command line exits with 2. */
export class InputError extends Error {
  readonly reason: string

  /** @param field the dotted path of the field at fault, such as `model.arrival.rate`, so that a form can mark it */
  constructor(
    reason: string,
    readonly field?: string,
  ) {
    super(field ? `${abridged(field, LONGEST_MESSAGE / 5)}: ${abridged(reason)}` : abridged(reason))
    this.reason = abridged(reason)
  }
}

/** Trouble outside the work, such as a full disk. The message ends with the mend, after which the work can go on. */
export class MachineFault extends Error {}

/** An error as plain data, which crosses processes and the bridge intact. */
export interface Failure {
  kind: 'input' | 'other'
  reason: string
  field?: string
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', reason: error.reason, field: error.field }
  return { kind: 'other', reason: messageOf(error) }
}

export function fromFailure({ kind, reason, field }: Failure): Error {
  return kind === 'input' ? new InputError(reason, field) : new Error(reason)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** Null if `check` passes; else its refusal, as `describe` words it. Other errors are thrown on. */
export function refusalOf(check: () => void, describe: (error: InputError) => string): string | null {
  try {
    check()
    return null
  } catch (error) {
    if (error instanceof InputError) return describe(error)
    throw error
  }
}
