import { describeTotals } from '../domain/job-wording.js';
import { hasEnded, type Job } from '../domain/jobs.js';
import { TotalsByCurrency } from '../domain/money.js';
import type { JobOptions } from '../domain/options.js';
import { askAll, askProfileName, isInteractive } from './ask-questions.js';
import { type Client, pathOf, type Query } from './client.js';
import { saveProfile } from './commands/profiles.js';
import { type Companion, waitForJob } from './follow-job.js';
import { outcomeLines } from './job-summary.js';
import { print } from './output.js';
import { changesFor, goesOnByRetry, type Origin } from './question-lines.js';

export interface Importing {
  client: Client;
  origin: Origin;
  json?: boolean;
  /** Submits the file again. */
  submit: (options: JobOptions) => Promise<Job>;
  /** Sees every job that is started for the file. */
  watch: (submission: Promise<Job>) => Promise<Job>;
}

/** On a terminal, asks a job's questions and carries on with the answers. Afterwards it saves the profile. */
export class Answering implements Companion {
  private wasAsked = false;
  /** What the jobs before the last have imported. */
  private readonly earlier = new TotalsByCurrency();

  constructor(private readonly importing: Importing) {}

  get origin(): Origin {
    return this.importing.origin;
  }

  async carryOn(first: Job): Promise<Job> {
    const { client, origin, json, submit, watch } = this.importing;
    let job = first;
    while (job.questions.length > 0 && isInteractive() && !json) {
      print(outcomeLines(job));
      const answers = await askAll(job.questions);
      if (!answers) break;
      this.wasAsked = true;
      if (!job.options.dryRun) this.earlier.addAll(job.totals);
      const changes = changesFor(job, answers);
      const next = goesOnByRetry(job, origin)
        ? client.json<Job>('POST', pathOf('jobs', job.id, 'retry'), { query: changes as Query })
        : submit({ ...job.options, ...changes });
      job = await waitForJob(client, await watch(next));
    }
    return job;
  }

  async afterwards(job: Job): Promise<void> {
    const { client, json, origin } = this.importing;
    const say = (line: string): void => print([line], json ? process.stderr : process.stdout);
    if (Object.keys(this.earlier.toJSON()).length > 0)
      say(`Total of the file, over these jobs: ${describeTotals(this.earlier.addAll(job.totals).toJSON())}`);
    const isTable = ['csv', 'tsv', 'xlsx', 'json', 'ndjson'].includes(job.reading?.format ?? '');
    const canSave = isTable && job.kind === 'payments' && job.operation === 'create' && hasEnded(job.state);
    const name = origin.saveAs ?? (canSave && this.wasAsked ? await askProfileName() : undefined);
    if (name === undefined) return;
    if (canSave) say(await saveProfile(client, job.businessId, name, { fromJob: job.id }));
    else if (job.questions.length === 0)
      say(`The profile ${name} was not saved: it takes a CSV, XLSX or JSON file that has been read.`);
  }
}
