import { type IssuedForm, lockForms, spendForms } from '../../../db/forms.js';
import { Fault } from '../../../domain/errors.js';
import { limits } from '../../../domain/limits.js';
import { quote } from '../../../domain/text.js';
import type { JobScope } from '../job-scope.js';

/** The forms that we issued earlier and that a batch now hands in. Only success spends one. */
export class IssuedForms {
  private readonly spentHere: string[] = [];

  constructor(
    private readonly scope: JobScope,
    private readonly forms = new Map<string, IssuedForm>(),
  ) {}

  static async lock(scope: JobScope, ids: string[]): Promise<IssuedForms> {
    return new IssuedForms(scope, await lockForms(scope.sql, ids));
  }

  find(id: string, operation: IssuedForm['operation']): IssuedForm | Fault {
    const { spec, business } = this.scope;
    const form = this.forms.get(id);
    if (form?.operation === operation && form.kind === spec.kind && form.businessNo === business.no)
      return form;
    const message = `${quote(id)} was not issued to ${operation} a ${spec.singular} in business "${business.id}". Ask for a new form, or leave formId out.`;
    return new Fault('UNSUPPORTED', 'formId', message);
  }

  checkUnspent(form: IssuedForm): Fault | undefined {
    if (form.spent)
      return new Fault('ILLEGAL_STATE', 'formId', 'This form has been used already. Ask for a new one.');
    if (!form.expired) return undefined;
    return new Fault(
      'ILLEGAL_STATE',
      'formId',
      `This form expired after ${limits.formLifetimeDays} days. Ask for a new one.`,
    );
  }

  spend(form: IssuedForm): void {
    form.spent = true;
    this.spentHere.push(form.id);
  }

  write(): Promise<void> {
    return spendForms(this.scope.sql, this.spentHere);
  }
}
