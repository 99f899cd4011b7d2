import { Descriptors } from '../../admission/index.js';
import { describeDescriptors, FEW_DESCRIPTORS, RAISE_DESCRIPTORS } from '../warnings.js';
import { type Finding, ok, warning } from './finding.js';

/** It sees this process's limit, which is the server's only if both are started the same way. */
export function checkDescriptors(): Finding[] {
  const descriptors = new Descriptors();
  if (descriptors.limit === Infinity) return [ok('No limit on open files is known here.')];
  const text = `${describeDescriptors(descriptors)}.`;
  return [descriptors.limit < FEW_DESCRIPTORS ? warning(text, `${RAISE_DESCRIPTORS}.`) : ok(text)];
}
