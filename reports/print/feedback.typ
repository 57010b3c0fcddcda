#import "style.typ": *
#show: document-style
#set page(footer: footer(data))
#masthead(data)

#let colours = (
  correct: rgb("#1b6b3a"), follow_through: rgb("#1d5c96"), partial: rgb("#8a5a00"),
  incorrect: rgb("#a12a22"),
)

// A long run of characters may break anywhere, so that it stays on the page.
#let long-run = regex("\S{18,}")
#let breaking(words) = words.replace(long-run, run => run.text.clusters().join(sym.zws))
#let typed(content) = text(font: "DejaVu Sans Mono", size: 8pt, breaking(content))
#let quiet(body) = text(fill: grey, body)
#let verdict(each, words) = text(fill: colours.at(each.status, default: grey), weight: "bold", words)
#let score(each) = box[#each.marks/#each.out_of]
#let rule = 0.3pt + luma(190)

// Fractions at full size, where there is room for them.
#let large(paragraph) = for span in paragraph {
  if span.kind == "math" and span.text.len() < 150 {
    box(math.equation(block: false, math.display(formula(span.text).body)))
  } else { spans((span,)) }
}

#let given(each, shown: spans) = {
  if each.is_prose { breaking(each.typed) } else { typed(each.typed) }
  if each.working != "" { h(0.6em); quiet[ from #typed(each.working)] }
  if each.read_as.len() > 0 and not each.as_typed { h(0.6em); quiet[ read as #shown(each.read_as)] }
}

// An answer that lost marks, was carried from an error, or was put before the examiner.
#let in-full(each, gutter) = block(
  width: 100%, breakable: each.typed.len() > 600, stroke: (top: rule), inset: (y: 6pt), spacing: 0pt,
  grid(
    columns: (gutter, 1fr, auto), column-gutter: 0.6em, row-gutter: 0.65em,
    strong(breaking(each.box)),
    if each.name != "" [*#each.name* #h(0.5em) #quiet(text(size: 8.8pt)[#each.part #each.prompt.map(spans).join(" ")])],
    score(each),
    [], grid.cell(colspan: 2, {
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
      let line(name, body) = block(spacing: 0.65em, par(hanging-indent: 6.8em, box(width: 6.8em, quiet(name)) + body))
      if each.typed != "" { line([Your answer], given(each, shown: large)) }
      if each.right.len() > 0 { line([Right answer], large(each.right)) }
      if each.model.len() > 0 { line([Model answer], each.model.map(spans).join(" ")) }
      block(spacing: 0.65em)[#verdict(each, each.verdict + ".") #breaking(each.reason)]
    }),
  ),
)

#let in-brief(items, gutter) = block(above: 0pt, table(
  columns: (gutter, if items.any(each => each.name != "") { 1fr } else { 0pt }, 1.25fr, auto, auto),
  column-gutter: 0.6em, inset: (x: 0pt, y: 3.3pt), align: (left, left, left, right, right),
  stroke: none, table.hline(stroke: rule),
  ..items.map(each => (
    breaking(each.box), each.name, [#given(each) #breaking(each.reason)], verdict(each, each.verdict), score(each),
  )).flatten(),
))

#text(size: 15pt)[*#data.marks* out of #data.out_of]
#if data.pending > 0 [
  #h(0.6em) Provisional: #data.pending #if data.pending == 1 [answer is] else [answers are] still to be marked.
]
#if data.late != "" { par(data.late) }
#if data.counted != "" { par(data.counted) }

#if data.work_on.len() > 0 {
  block(width: 100%, fill: luma(243), inset: 9pt, radius: 3pt, {
    strong[What to work on]
    set text(size: 10pt)
    enum(spacing: 0.9em, ..data.work_on.map(point => [
      *#point.title.* #point.advice \
      #quiet(text(size: 9pt)[#marks-words(point.marks) lost in #point.boxes])
    ]))
  })
}

#for question in data.questions {
  question-heading(question, if question.passed_over [Not attempted] else [#question.marks of #question.out_of])
  if question.passed_over { continue }
  set text(size: 9.5pt)
  let gutter = calc.min(11, 0.3 + 0.6 * calc.max(3, ..question.items.map(each => each.box.len()))) * 1em
  for each in question.items.filter(each => not each.brief) { in-full(each, gutter) }
  let brief = question.items.filter(each => each.brief)
  if brief.len() > 0 { in-brief(brief, gutter) }
}

#let solved = data.questions.filter(question => question.solution != none)
#if solved.len() > 0 {
  block(above: 2.6em, sticky: true, text(size: 14pt, weight: "bold")[Worked solutions, with your numbers])
}
#for question in solved {
  question-heading(question, [])
  question-blocks(question.solution.blocks, solved: true)
}
