import { render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { required } from '../../src/auth/validation';
import { Checkbox, ChoiceGroup, Radio } from '../../src/ui/Choice';
import { Field } from '../../src/ui/Field';
import { Form } from '../../src/ui/Form';
import { SelectField } from '../../src/ui/SelectField';
import { TextAreaField } from '../../src/ui/TextAreaField';

function show(checks = {}) {
  const onSubmit = jest.fn();
  render(
    <Form checks={checks} onSubmit={onSubmit} submitLabel="Save">
      <Field label="Owner" name="owner" defaultValue="Ada" disabled />
      <Field label="Nameless" name="" defaultValue="ignored" />
      <TextAreaField label="Story" name="story" />
      <SelectField label="Colour" name="colour">
        <option value="">None</option>
        <option>red</option>
      </SelectField>
      <SelectField label="Tags" name="tags" multiple>
        <option>a</option>
        <option>b,c</option>
      </SelectField>
      <Checkbox label="Urgent" name="urgent" />
      <ChoiceGroup label="Size">
        <Radio label="Small" name="size" value="s" />
        <Radio label="Large" name="size" value="l" />
      </ChoiceGroup>
      <ChoiceGroup label="Days">
        <Checkbox label="Monday" name="days" value="mon" />
        <Checkbox label="Friday" name="days" value="fri" />
      </ChoiceGroup>
    </Form>,
  );
  const person = userEvent.setup();
  return { onSubmit, person, save: () => person.click(screen.getByText('Save')) };
}

test('untouched fields are empty, and none is dropped for having no check', async () => {
  const { onSubmit, save } = show();
  await save();
  expect(onSubmit.mock.calls).toEqual([
    [{ owner: 'Ada', story: '', colour: '', tags: [], urgent: '', size: '', days: [] }],
  ]);
});

test('each kind of field gives what was entered', async () => {
  const { onSubmit, person, save } = show({ tags: required('Pick a tag.') });
  await person.type(screen.getByLabelText('Story'), 'One{Enter}two');
  await person.selectOptions(screen.getByLabelText('Colour'), 'red');
  await person.selectOptions(screen.getByLabelText('Tags'), ['a', 'b,c']);
  for (const label of ['Urgent', 'Large', 'Friday']) await person.click(screen.getByText(label));
  await save();
  expect(onSubmit).toHaveBeenCalledWith({
    ...{ owner: 'Ada', story: 'One\ntwo', colour: 'red', tags: ['a', 'b,c'] },
    ...{ urgent: 'on', size: 'l', days: ['fri'] },
  });
});

test.each([
  ['story', 'Story'],
  ['colour', 'Colour'],
  ['tags', 'Tags'],
  ['urgent', 'Urgent'],
  ['size', 'Small'],
  ['days', 'Monday'],
])('a failed check of %s leads to its field', async (name, label) => {
  const { onSubmit, save } = show({ [name]: required('Answer this.') });
  await save();
  const field = screen.getByLabelText(label);
  expect(field).toHaveFocus();
  expect(field).toHaveAttribute('aria-invalid', 'true');
  expect(field).toHaveAccessibleDescription('Answer this.');
  expect(onSubmit).not.toHaveBeenCalled();
});
