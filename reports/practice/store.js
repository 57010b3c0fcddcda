// All that the site remembers, kept in this browser. Without storage it lasts as long as the page.

const PREFIX = "marker-practice:";
const LEVELS = `${PREFIX}levels`;
const MOST_ATTEMPTS = 300;

function storedKeys() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

function read(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** One variant's work. Its objects are by item; `earned` and `mistakes` make up the progress. */
export function loadAttempt(question, seed) {
  return {
    question, seed, time: 0,
    answers: {}, drawings: {}, ways: {}, ticks: {}, results: {}, seen: {}, earned: {}, mistakes: {},
    ...read(`${PREFIX}${question}/${seed}`),
  };
}

/** Whether it could be kept. */
export function saveAttempt(attempt) {
  attempt.time = Date.now();
  try {
    localStorage.setItem(`${PREFIX}${attempt.question}/${attempt.seed}`, JSON.stringify(attempt));
    if (storedKeys().filter((key) => key !== LEVELS).length > MOST_ATTEMPTS) {
      const oldest = attempts().at(-1);
      localStorage.removeItem(`${PREFIX}${oldest.question}/${oldest.seed}`);
    }
    return true;
  } catch {
    return false;
  }
}

/** The latest first. */
export function attempts() {
  return storedKeys().map(read).filter((each) => each?.earned).sort((a, b) => b.time - a.time);
}

/** For each question, the marks of the latest attempt that has any items marked. */
export function standings() {
  const found = new Map();
  for (const attempt of attempts()) {
    const earned = Object.values(attempt.earned);
    if (earned.length && !found.has(attempt.question)) {
      found.set(attempt.question, {
        marks: sum(earned.map((each) => each.marks)),
        outOf: sum(earned.map((each) => each.outOf)),
      });
    }
  }
  return found;
}

/** The highest level passed in each family. It outlasts the attempts that earned it. */
export function levelsPassed() {
  return read(LEVELS) ?? {};
}

export function passLevel(family, level) {
  const passed = levelsPassed();
  try {
    localStorage.setItem(LEVELS, JSON.stringify({ ...passed, [family]: Math.max(level, passed[family] ?? 0) }));
  } catch {
    // Saving the attempt has failed too, and the student has been told.
  }
}

export function forgetAll() {
  storedKeys().forEach((key) => localStorage.removeItem(key));
}

/** Marks add up to two decimal places. */
export function sum(numbers) {
  return Number(numbers.reduce((total, each) => total + each, 0).toFixed(2));
}
