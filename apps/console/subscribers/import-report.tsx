import type { FleetProblem, ImportReport } from '../api/shapes.ts';
import { Badge } from '../parts/layout.tsx';
import { Party } from '../parts/links.tsx';
import { Table } from '../parts/table.tsx';
import { count, counted } from '../parts/words.ts';

type Change = NonNullable<ImportReport['changes']>[number];

const Terms = (change: Change) => (
  <ul class="terms">
    {change.columns.map(({ column, from, to }) => (
      <li key={column}>
        <span class="muted">{column.replaceAll('_', ' ')}</span>{' '}
        {!change.new && (
          <>
            <del>{from ?? 'none'}</del> →{' '}
          </>
        )}
        <b>{to ?? 'none'}</b>
      </li>
    ))}
  </ul>
);

export const countsOf = (report: ImportReport): string =>
  `${count(report.new)} new, ${count(report.changed)} changed, ${count(report.unchanged)} unchanged`;

/** What else there is to know before importing. */
export function remarksOf(report: ImportReport): string {
  const { sheet, ignoredColumns, repeated, changedColumns = {}, changes = [] } = report;
  const tallies = Object.entries(changedColumns).map(
    ([name, many]) => `${name.replaceAll('_', ' ')} for ${count(many)}`,
  );
  const remarks = [
    report.changed > 1 && `It changes ${tallies.join(', ')}.`,
    sheet !== undefined && `The sheet is “${sheet}”.`,
    ignoredColumns.length > 0 && `Columns that are not read: ${ignoredColumns.join(', ')}.`,
    repeated > 0 && `Passed over ${counted(repeated, 'repeated row')}.`,
    changes.length < report.new + report.changed && `The first ${count(changes.length)} are listed.`,
  ];
  return remarks.filter(Boolean).join(' ');
}

export const Changes = ({ report: { changes = [] } }: { report: ImportReport }) => (
  <Table
    items={changes}
    keyOf={({ subscriber }) => subscriber}
    empty="Every subscriber in the file is stored like this already."
    columns={[
      [
        'Subscriber',
        (change) => (change.new ? <span class="id">{change.subscriber}</span> : <Party id={change.subscriber} known />),
      ],
      ['Would be', (change) => <Badge state={change.new ? 'new' : 'changed'} />],
      ['Line', ({ line }) => line, 'number'],
      ['How', Terms, 'wide'],
    ]}
  />
);

export const Problems = ({ problems }: { problems: FleetProblem[] }) => (
  <Table
    items={problems}
    keyOf={({ line, column }) => `${line} ${column}`}
    empty=""
    columns={[
      ['Line', ({ line }) => line, 'number'],
      ['Column', ({ column }) => column],
      ['Problem', ({ message }) => message, 'wide'],
    ]}
  />
);
