/** Something that the operator can put right. Its message is one line that says how, and is all that they see. */
export class OperatorError extends Error {}
