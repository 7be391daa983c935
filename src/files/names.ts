// What people call the columns of a table. docs/files.md lists these names.

const SYMBOLS =
  /(?:^|[^a-z])(?:seq(?:uence)?|sym(?:bol)?|bit|digit|cond(?:ition)?|stim(?:ulus)?|de.?bruijn)s?(?:[_ .-]?\d+|[_ .-][a-z])?$/i;
const HEADINGS =
  /^(?:colou?r|name|value|item|label|type|cue|trial|order|level|class|category|state|letter|card|word|V1)s?$/i;
const PEOPLE = /^(?:pid|ppt?|sub(?:j|ject)?|participant|person|player)(?:.?(?:id|nr|no|number))?$/i;
const BLOCKS = /^(?:block|session|run|row|line)(?:.?(?:id|nr|no|number))?$/i;

/** A name for the symbols themselves. */
export const isUsualName = (name: string): boolean => SYMBOLS.test(name);

/** A word that heads a single column, and so is not one of the names in it. */
export const isHeading = (name: string): boolean => isUsualName(name) || HEADINGS.test(name);

/** Columns that say which sequence a row belongs to. */
export const namesPeople = (name: string): boolean => PEOPLE.test(name);
export const namesBlocks = (name: string): boolean => BLOCKS.test(name);

/** `p` for `p1` and `p2`, and nothing for a name that is only a number. */
export const stemOf = (name: string): string => name.replace(/\d+/g, '');
