title: Repaying a loan
topics: [finance]
given:
  P: {from: 8000, to: 40000, step: 1000, original: 10000}
  r: {unit: "%", from: 3, to: 9, step: 0.5, original: 5}
  n: {from: 4, to: 12, step: 1, original: 5}
text: A firm borrows £[[P]] at [[r]] a year, and repays it in [[n]] equal yearly payments.
items:
  A:
    ask: Find the yearly payment, in pounds.
    answer: =P*r/(1-(1+r)^-n)
    marks: 3
    mistakes:
      flat: {formula: P/n + P*r, credit: 1/3, student: You have charged interest on the whole loan each year.}
  I: {ask: "Find the total interest, in pounds.", answer: n*A - P, marks: 2, tolerance: 2%}
  B: {ask: Find the debt just after the first payment., answer: P*(1+r) - A}
  trend:
    ask: How does the interest in each payment change over the years?
    choices: [it rises, it falls, it stays the same]
    answer: it falls
    mistakes:
      same: {answer: it stays the same, student: "The debt falls, and so does its interest."}
