const MOST_REMEMBERED = 8192;
const LONGEST_REMEMBERED = 64;

/** A pure function of a text that keeps its latest answers. A long table says the same few things again and again. */
export function remembering<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    if (text.length > LONGEST_REMEMBERED) return answer(text);
    const known = answers.get(text);
    if (known !== undefined) return known;
    if (answers.size === MOST_REMEMBERED) answers.clear();
    const found = answer(text);
    answers.set(text, found);
    return found;
  };
}
