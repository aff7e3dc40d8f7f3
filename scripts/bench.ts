import { readArguments } from './bench/arguments.ts';
import { checkMarkers, writeSection } from './bench/document.ts';
import type { Findings } from './bench/part.ts';
import { desktop } from './bench/parts/desktop.ts';
import { firstPage } from './bench/parts/first-page.ts';
import { fullLoads } from './bench/parts/full-loads.ts';
import { heavy } from './bench/parts/heavy.ts';
import { phone } from './bench/parts/phone.ts';
import { report } from './bench/parts/report.ts';
import { server } from './bench/parts/server.ts';
import { walks } from './bench/parts/walks.ts';
import { main, step } from './support/process.ts';

const parts = [desktop, firstPage, phone, heavy, fullLoads, server, walks, report];

await main(async () => {
  const runs = readArguments(process.argv.slice(2), parts);
  checkMarkers(runs.filter(({ plan }) => !plan.isTrial).map(({ part }) => part.id));

  const findings: Findings = {};
  for (const { part, plan } of runs) {
    await step(`Measuring ${part.id}`, async () => {
      const figures = (await part.measure(plan, findings)).join('\n\n');
      console.log(`\n${figures}\n`);
      if (!plan.isTrial) await writeSection(part.id, figures);
    });
  }
});
