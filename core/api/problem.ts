// Apart from common.ts, so that the window can use it without loading the schemas' library.
export { type Problem, withoutCommandLine } from '../errors.ts';
