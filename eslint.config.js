import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';

const PARTS = ['core', 'store', 'delivery', 'tomsg', 'sse', 'websocket', 'web', 'bot', 'gateway'];

/** Lets the files of one part import only from the other parts named, and only by their index. */
function imports(folder, allowed, ...morePatterns) {
  const self = folder.split('/').at(-1);
  const forbidden = PARTS.filter((part) => part !== self && !allowed.includes(part));
  const patterns = [
    {
      regex: `^(\\.\\./)+(adapters/)?(${PARTS.filter((part) => part !== self).join('|')})/(?!(syntax/)?index\\.js$)`,
      message: 'Import another part by its index.',
    },
    ...(forbidden.length > 0
      ? [
          {
            regex: `^(\\.\\./)+(adapters/)?(${forbidden.join('|')})/${self === 'web' ? '(?!syntax/)' : ''}`,
            message: `${self} may import only: ${allowed.join(', ') || 'itself'}.`,
          },
        ]
      : []),
    ...morePatterns,
  ];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['.build', '.binary', 'data', 'test/released/*/']),
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { 'no-undef': 'off', eqeqeq: 'error' } },
  {
    files: ['{core,store,adapters}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    // Event handlers are mostly one call, whose result nobody uses.
    files: ['adapters/web/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }] },
  },
  imports('core', [], {
    regex: '^(?!\\./|rxjs$|unhomoglyph$|node:crypto$)',
    message: 'core knows no store, network or wire format.',
  }),
  imports('core/syntax', [], { regex: '^(?!\\./)', message: 'The browser runs this too, so it imports nothing.' }),
  imports('store', ['core']),
  imports('adapters/delivery', ['core']),
  imports('adapters/tomsg', ['core', 'delivery']),
  imports('adapters/sse', ['core', 'delivery']),
  imports('adapters/websocket', ['core', 'delivery']),
  imports('adapters/web', []),
  imports('adapters/bot', []),
  imports('adapters/gateway', PARTS),
);
