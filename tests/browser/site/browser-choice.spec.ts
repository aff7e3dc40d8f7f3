import { expect, test } from '@playwright/test';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../../../scripts/support/paths.ts';
import { capture } from '../../../scripts/support/process.ts';

test('the tests run in the chosen browser, or else in the headless shell if it can be had', async () => {
  test.skip(!existsSync('/usr/share/keyrings/debian-archive-keyring.gpg'), 'Needs Debian.');
  // A machine of stand-ins, which has `chromium` alone.
  const machine = test.info().outputPath('machine');
  mkdirSync(machine);
  const program = (name: string, script = '') => {
    writeFileSync(join(machine, name), `#!/bin/sh\n${script}`, { mode: 0o755 });
  };
  const shell = join(machine, 'chromium-headless-shell');
  const aptThatInstalls = (install: string) => {
    program(
      'apt-get',
      `case "$*" in indextargets*) echo mirror stable main;; *install*headless-shell) ${install};; esac`,
    );
  };
  program('chromium');
  program('flock', 'shift; "$@"');
  const browser = async (choice = '', user = 0) => {
    const script = `process.getuid = () => ${user};
      const { chromiumForTests } = await import('./scripts/toolchain/programs.ts');
      console.log(await chromiumForTests());`;
    const output = await capture(
      process.execPath,
      ['--import', 'tsx', '--input-type=module', '--eval', script],
      {
        cwd: checkout,
        env: { PATH: machine, REFRESHLESS_HOME: machine, REFRESHLESS_CHROMIUM: choice },
      },
    );
    return output.trim().split('/').pop();
  };

  aptThatInstalls('exit 100');
  expect(await browser(), 'apt fails').toBe('chromium');
  aptThatInstalls(`/bin/cp ${machine}/chromium ${shell}`);
  expect(await browser('', 1000), 'not root').toBe('chromium');
  expect(await browser(), 'apt may be used').toBe('chromium-headless-shell');
  expect(await browser('chromium'), 'chosen by name').toBe('chromium');

  rmSync(join(machine, 'chromium'));
  program('other');
  expect(await browser(join(machine, 'other')), 'chosen by path').toBe('other');
  await expect(browser(machine)).rejects.toThrow("neither a program's path nor a name on PATH");
});
