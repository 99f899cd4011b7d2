import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({
  overrideConfig: tseslint.configs.disableTypeChecked,
  ruleFilter: ({ ruleId }) => ruleId === 'trivium/layers',
});

test.each([
  ['core/people/a.ts', "import '../model/b.js'", undefined],
  ['core/model/a.ts', "import type {} from '../ledger/b.js'", 'model lies below ledger'],
  ['core/rooms/a.ts', "export * from '../core.js'", 'rooms lies below core'],
  ['core/new/a.ts', "import '../model/b.js'", 'Give new a place'],
  ['core/a.ts', "import 'node:net'", 'knows no store'],
  ['core/syntax/a.ts', "import 'rxjs'", 'imports nothing'],
  ['adapters/delivery/a.ts', "import '../admission/index.js'", 'may not import admission'],
  ['adapters/irc/a.ts', "import '../contract/index.js'", undefined],
  ['adapters/irc/a.ts', "await import('../tomsg/index.js')", 'may not import tomsg'],
  ['adapters/irc/a.ts', "import '../delivery/outbox.js'", 'by its index'],
  ['adapters/gateway/protocols.ts', "export * from '../irc/index.js'", undefined],
  ['adapters/gateway/a.ts', "import '../tomsg/index.js'", 'may not import tomsg'],
  ['adapters/web/pages/a.tsx', "import '../shell/b.js'", 'pages lies below shell'],
  ['adapters/web/api/a.ts', "import type {} from '../../sse/shapes.js'", undefined],
  ['adapters/web/api/a.ts', "import '../../sse/shapes.js'", 'may not import sse'],
])('in %s, the fault of %s is %s', async (filePath, code, fault) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ message }) => message)).toEqual(fault ? [expect.stringContaining(fault)] : []);
});
