import type { Command } from 'commander';
import { SETTING_NAMES } from '../settings.js';
import { REMARKS } from './database.js';
import { addSettings, settingsOf, warningsAbout } from './options.js';
import { printable } from './terminal.js';

export function addDoctorCommand(program: Command): void {
  const doctor = program
    .command('doctor')
    .description("check for what most often goes wrong, given the server's settings; it changes nothing");
  addSettings(doctor, SETTING_NAMES).action(async () => {
    const settings = settingsOf(doctor);
    const { diagnose } = await import('../doctor/doctor.js');
    const print = (verdict: string, topic: string, text: string): void => {
      console.log(printable(verdict.padEnd(9) + topic.padEnd(13) + text));
    };
    for await (const finding of diagnose(settings, warningsAbout(settings), REMARKS)) {
      print(finding.verdict, finding.topic, finding.text);
      if (finding.verdict !== 'ok' && finding.remedy) print('', '', finding.remedy);
      if (finding.verdict === 'problem') process.exitCode = 1;
    }
  });
}
