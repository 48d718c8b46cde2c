/** A list for a multi-select or for checkboxes that share a name, and text for all else. */
export type FieldValue = string | string[];

/** The fields called `name`, in page order. */
export const fieldsNamed = (form: HTMLFormElement, name: string) =>
  ([...form.elements] as HTMLInputElement[]).filter((field) => field.name === name);

/** Each named field's value. Where nothing is ticked or chosen, that is `''` or `[]`. */
export function readValues(form: HTMLFormElement) {
  const values: Record<string, FieldValue> = {};
  for (const { name, type } of form.querySelectorAll<HTMLInputElement>(FIELDS)) {
    const fields = fieldsNamed(form, name);
    const chosen = fields.flatMap(chosenIn);
    const isList = type === 'select-multiple' || (type !== 'radio' && fields.length > 1);
    if (name) values[name] = isList ? chosen : (chosen[0] ?? '');
  }
  return values;
}

const FIELDS = 'input,select,textarea';

// Not FormData, which leaves out a disabled field.
function chosenIn(field: HTMLInputElement | HTMLSelectElement) {
  if ('options' in field) return [...field.selectedOptions].map((option) => option.value);
  return /radio|checkbox/.test(field.type) && !field.checked ? [] : [field.value];
}
