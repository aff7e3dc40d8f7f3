import inject from '@rollup/plugin-inject';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type OutputChunk, type Plugin, rollup } from 'rollup';
import { minify } from 'terser';
import ts from 'typescript';
import { checkout } from '../support/paths.ts';
import { toArrows } from './arrows.ts';
import { shortNames } from './short-names.ts';
import { engineCondition, engineImports, platformImports } from './platform.ts';
import { borrow, copiesIn, lend, type Loan, loanOf, placeOf, without } from './shared.ts';
import { withoutTurboDrive } from './turbo-drive.ts';

interface Bundle {
  input: string;
  output: string;
  /** Stands before the bundle's one function call. */
  banner?: string;
  /** The bundle does nothing unless these hold. */
  conditions?: string[];
}

const adapters = readdirSync(join(checkout, 'js/src/adapters')).filter((name) =>
  name.endsWith('.ts'),
);

const submodules = readdirSync(join(checkout, 'modules')).filter((name) =>
  existsSync(join(checkout, 'modules', name, 'js/src/index.ts')),
);

const bundles: Bundle[] = [
  ...submodules.map((name) => ({
    input: `modules/${name}/js/src/index.ts`,
    output: `modules/${name}/js/dist/${name}.js`,
  })),
  {
    input: 'modules/refreshless_debug/js/src/check/index.ts',
    output: 'modules/refreshless_debug/js/dist/check.js',
  },
  ...adapters.map((name) => ({
    input: `js/src/adapters/${name}`,
    output: `js/dist/adapters/${name.replace(/ts$/, 'js')}`,
  })),
  { input: 'js/src/view-frame.ts', output: 'js/dist/view-frame.js' },
  { input: 'js/src/api.ts', output: 'js/dist/api.js' },
];

const partials: Bundle = {
  input: 'js/src/partials/index.ts',
  output: 'js/dist/partials.js',
  conditions: [],
  banner: `/*! RefreshLess, GPL-2.0-or-later. Includes Turbo 8.0.23 (MIT, copyright 37signals LLC) and idiomorph 0.7.4 (0BSD). Their licences are in THIRD-PARTY-LICENSES.txt beside this file. */`,
};

const imports: Bundle = {
  input: 'js/src/imports/index.ts',
  output: 'js/dist/imports.js',
  conditions: ['!window.refreshlessImports'],
  banner: `/*! RefreshLess, GPL-2.0-or-later. Includes es-module-lexer 3.0.7 (MIT, copyright Guy Bedford). Its licence is in THIRD-PARTY-LICENSES.txt beside this file. */`,
};

const downloads: Bundle = {
  input: 'js/src/downloads/index.ts',
  output: 'js/dist/downloads.js',
  conditions: [],
};

const engine: Bundle = {
  input: 'js/src/index.ts',
  output: 'js/dist/refreshless.js',
  conditions: [engineCondition],
};

const start: Bundle = { input: 'js/src/start.ts', output: 'js/dist/start.js' };
const recorder: Bundle = { input: 'js/src/scope.ts', output: 'js/dist/scope.js', conditions: [] };

/** Helpers without state, of which the later bundles have their own copies. The engine need not lend them. */
const helpers =
  /^support\/(?:aggregates|focus|hash|opting-in|script-tag|source-text|tab-storage|url|viewport)\.|^forms\/(?:encode|fields)\.|^events\/(?:emit|load)\./;

const isEngines = (path: string): boolean =>
  !/^(?:downloads|imports|partials|turbo)\//.test(path) && !helpers.test(path);
const isRecorders = (path: string): boolean => path.startsWith('scope/recording/');

/** The constants of support/start.ts are only there once start.js has run. */
const isStarts = (path: string, isInBoth: boolean): boolean =>
  path === 'support/platform.ts' || (isInBoth && path !== 'support/start.ts');

/** The bundles without conditions may share aggregates, where an error would stop the scripts after it. */
const contained = {
  banner: 'try {',
  footer: '} catch (error) { console.error("RefreshLess:", error); }',
};

const turboFile = 'node_modules/@hotwired/turbo/dist/turbo.es2017-esm.js';

const blank = {
  output: 'js/dist/blank.js',
  code: '/* Carries the settings or the declaration of a library that has no script. */\n',
};

/** Does not check types, which is a step of `npm test`. */
const typescript: Plugin = {
  name: 'typescript',
  transform(code, fileName) {
    if (!fileName.endsWith('.ts')) return null;
    const compilerOptions = {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      verbatimModuleSyntax: true,
      sourceMap: true,
    };
    const { outputText, sourceMapText } = ts.transpileModule(code, {
      fileName,
      compilerOptions,
      transformers: { before: [toArrows] },
    });
    return { code: outputText, map: sourceMapText };
  },
};

async function link(
  { input, output, banner = '', conditions }: Bundle,
  ...plugins: Plugin[]
): Promise<OutputChunk> {
  const bundle = await rollup({
    input: join(checkout, input),
    plugins: [
      ...plugins,
      nodeResolve(),
      typescript,
      withoutTurboDrive,
      inject({ ...platformImports, ...(input === engine.input && engineImports) }),
    ],
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  const {
    output: [chunk],
  } = await bundle.generate({
    format: 'iife',
    // Safari then keeps the recorder's frames, by which the engine finds a call's caller.
    strict: input !== recorder.input,
    file: join(checkout, output),
    sourcemap: 'hidden',
    globals: () => 'earlier',
    ...(conditions
      ? { banner: `${banner}\nif (${conditions.join(' && ') || 'true'})` }
      : contained),
  });
  return chunk;
}

/** Gives a bundle's code, and a source map that holds its sources. */
async function compress(
  chunk: OutputChunk,
  output: string,
  names: Record<string, string>,
): Promise<{ code: string; map: string }> {
  // Declarations of one kind can be joined. The spaces keep the source map's columns.
  const { code = '', map } = await minify(
    chunk.code.replace(/^(\s*(?:for \()?)const /gm, '$1let   '),
    {
      ecma: 2020,
      mangle: { properties: { regex: new RegExp(`^(?:${Object.keys(names).join('|')})$`) } },
      nameCache: {
        props: {
          props: Object.fromEntries(
            Object.entries(names).map(([name, short]) => [`$${name}`, short]),
          ),
        },
      },
      compress: {
        passes: 3,
        // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- Terser's enum is only a type.
        inline: 1,
        lhs_constants: false,
        pure_getters: true,
        // Terser would merge two calls of Drupal.t() into one that cannot be extracted.
        conditionals: !output.includes('debug'),
        // Turbo's warnings would tell a site's developers how to set Turbo up, which is our job.
        drop_console: output === partials.output ? ['warn'] : false,
      },
      format: { comments: /^! RefreshLess/ },
      // Only developer tools follow this URL, and Drupal takes it out of aggregates.
      sourceMap: {
        content: chunk.map?.toString(),
        includeSources: true,
        url: `${basename(output)}.map`,
      },
    },
  );
  return { code, map: map as string };
}

/** Builds the bundles under a folder in memory, and returns each file's content by its path. */
export async function buildBundles(folder: string): Promise<Map<string, string>> {
  const built = new Map<string, string>();
  if (blank.output.startsWith(folder)) built.set(blank.output, blank.code);
  const build = async (chunk: OutputChunk, { output }: Bundle, names = {}): Promise<void> => {
    const { code, map } = await compress(chunk, output, names);
    built.set(output, `${code}\n`).set(`${output}.map`, `${map}\n`);
  };
  const hasEngine = engine.output.startsWith(folder);
  const otherBundles: string[] = [];
  for (const bundle of bundles.filter(({ output }) => hasEngine || output.startsWith(folder))) {
    const chunk = await link(bundle);
    otherBundles.push(chunk.code);
    if (bundle.output.startsWith(folder)) await build(chunk, bundle);
  }
  if (!hasEngine) return built;

  const names = shortNames(readFileSync(join(checkout, turboFile), 'utf8'), otherBundles);
  const place = (loan: Loan): string => placeOf(loan, Object.keys(names).join());
  const buildWith = async (
    bundle: Bundle,
    borrowed: Loan[],
    ...plugins: Plugin[]
  ): Promise<void> => {
    const conditions = bundle.conditions && [...borrowed.map(place), ...bundle.conditions];
    await build(await link({ ...bundle, conditions }, ...plugins), bundle, names);
  };
  const later = [partials, imports, downloads];
  const ofEngine = loanOf(
    ...(await Promise.all(later.map((one) => link(one, without(isEngines))))),
  );
  for (const bundle of later)
    await buildWith(bundle, [ofEngine], borrow(ofEngine, place(ofEngine), isEngines));

  const lending = lend(ofEngine, place(ofEngine), engine.input);
  const alone = await link(engine, lending, without(isRecorders));
  const [ofRecorder, ofStart] = [loanOf(alone), copiesIn(alone, await link(start), isStarts)];
  await buildWith(
    engine,
    [ofRecorder, ofStart],
    lending,
    borrow(ofRecorder, place(ofRecorder), isRecorders),
    borrow(ofStart, place(ofStart)),
  );
  await buildWith(recorder, [], lend(ofRecorder, place(ofRecorder), recorder.input));
  await buildWith(start, [], lend(ofStart, place(ofStart), start.input));
  return built;
}
