#import "style.typ": *
#show: document-style
#set page(footer: footer(data))
#masthead(data)

#let colours = (
  correct: rgb("#1b6b3a"), follow_through: rgb("#1d5c96"), partial: rgb("#8a5a00"),
  incorrect: rgb("#a12a22"),
)

// A long run of characters may break anywhere, so that it stays inside its cell.
#let typed(content) = {
  show regex("\S{18,}"): run => run.text.clusters().join(sym.zws)
  text(font: "DejaVu Sans Mono", size: 7.8pt, content)
}

#let aside(body) = block(above: 0.7em, text(fill: grey, size: 8.5pt, body))

#text(size: 13pt)[*#data.marks* out of #data.out_of]
#if data.pending > 0 [
  #h(0.6em) Provisional: #data.pending #if data.pending == 1 [answer is] else [answers are] still to be marked.
]
#if data.counted != "" { par(data.counted) }

#for question in data.questions {
  question-heading(question, [#question.marks of #question.out_of])
  set text(size: 9.3pt)
  let has-parts = question.items.any(each => each.part != "")
  table(
    columns: (auto, if has-parts { 1.05fr } else { 0.6fr }, 1.1fr, 1.3fr, auto), inset: (x: 4pt, y: 5pt), align: (left, left, left, left, right),
    stroke: (_, row) => (bottom: if row == 0 { 0.6pt } else { 0.3pt + luma(190) }),
    table.header(..(if has-parts [Part] else [], [Question], [Your answer], [Comment], [Marks]).map(strong)),
    ..question.items.map(each => (
      each.part,
      prose(each.prompt),
      {
        typed(each.typed)
        if each.read_as.len() > 0 { aside[read as #spans(each.read_as)] }
      },
      {
        text(fill: colours.at(each.status, default: grey), weight: "bold", each.verdict + ".")
        if each.reason != each.verdict + "." [ #each.reason]
        if each.right.len() > 0 { aside[The answer: #spans(each.right)] }
      },
      box[#each.marks/#each.out_of],
    ).map(cell => table.cell(breakable: each.typed.len() > 300, cell))).flatten(),
  )
}

#let solved = data.questions.filter(question => question.solution != none)
#if solved.len() > 0 {
  block(above: 2.6em, sticky: true, text(size: 14pt, weight: "bold")[Worked solutions, with your numbers])
}
#for question in solved {
  question-heading(question, marks-words(question.solution.marks))
  question-blocks(question.solution.blocks, solved: true)
}
