import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'yaml';
import { describeWith } from '../support/prerequisites.ts';

const RULES = join(__dirname, '../../monitoring/alerts.yaml');
const rules = parse(readFileSync(RULES, 'utf8')).groups.flatMap((group) => group.rules);
const cases = parse(readFileSync(join(__dirname, 'alert-cases.yaml'), 'utf8'), { schema: 'failsafe' });

describeWith('promtool', 'prometheus')('promtool', () => {
  test('sees each alert fire when it should, and not otherwise', () => {
    expect(Object.keys(cases)).toEqual(rules.map(({ alert }) => alert));
    const labelled = (series) => {
      const [, name, labels] = /^(\w+)(?:\{(.*)\})?$/.exec(series);
      const usual = ['job="north"', 'instance="a"'].filter((label) => !labels?.includes(label.replace(/".*/, '')));
      return `${name}{${[labels ?? [], ...usual].flat().join()}}`;
    };
    const tests = Object.entries(cases).flatMap(([alert, { fires, quiet }]) =>
      [fires, quiet].map((series) => ({
        name: `${alert} ${series === fires ? 'fires' : 'is quiet'}`,
        interval: '30s',
        input_series: Object.entries(series).map(([name, values]) => ({ series: labelled(name), values })),
        // Rules are evaluated only up to the last alert that is asked about.
        alert_rule_test: [{ eval_time: '2h', alertname: 'None' }],
        promql_expr_test: [
          {
            expr: `count(ALERTS{alertname="${alert}",alertstate="firing"})`,
            eval_time: '2h',
            exp_samples: series === fires ? [{ labels: '{}', value: 1 }] : [],
          },
        ],
      })),
    );
    const folder = mkdtempSync(join(tmpdir(), 'swmi-alerts-'));
    writeFileSync(
      join(folder, 'tests.yaml'),
      JSON.stringify({ rule_files: [RULES], evaluation_interval: '1m', tests }),
    );
    const { status, stdout, stderr } = spawnSync('promtool', ['test', 'rules', join(folder, 'tests.yaml')], {
      encoding: 'utf8',
    });
    rmSync(folder, { recursive: true });
    expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: expect.stringContaining('SUCCESS') });
  });
});
