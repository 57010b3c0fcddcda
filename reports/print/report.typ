#import "style.typ": *
#show: document-style
#set page(footer: footer(data))
#set document(title: data.title + ": examiner's report")
#masthead(data)

// The last column of words takes up the spare width, unless its words are all short.
#let figures(source) = if source != none {
  set text(size: 9pt)
  let wide = source.columns.enumerate().filter(((_, column)) => not column.numeric).last().first()
  let even = source.rows.all(row => row.at(wide).len() < 10) and wide == 0
  block(breakable: source.rows.len() > 8, table(
    columns: range(source.columns.len()).map(index => if even or index == wide { 1fr } else if index == 0 { 30% } else { auto }),
    align: source.columns.map(column => if column.numeric { right } else { left }),
    stroke: none, inset: (x: 5pt, y: 3pt),
    table.hline(stroke: 0.6pt),
    table.header(..source.columns.map(column => strong(column.heading))),
    table.hline(stroke: 0.3pt),
    ..source.rows.flatten(),
    table.hline(stroke: 0.6pt),
  ))
}

#let aside(body) = block(width: 100%, stroke: (left: 2pt), inset: (left: 8pt, y: 3pt), body)

#if data.provisional != "" { aside(text(size: 9.5pt)[*Provisional.* #data.provisional]) }

= Summary
#data.summary.outcome

#if data.summary.themes.len() > 0 or data.summary.errors != "" {
  [*What went wrong.* ]
  if data.summary.themes.len() > 0 {
    if data.summary.themes.len() > 1 [The commonest weakness comes first.]
    list(..data.summary.themes.map(theme => [#emph(theme.name): #theme.description]))
  }
  data.summary.errors
}

#if data.summary.teach != "" [*What to teach again.* #data.summary.teach]

#if data.warnings.len() > 0 [= To check before the marks are released]
#for warning in data.warnings { aside[*#warning.about.* #warning.message] }

#if data.distribution != none {
  heading[The marks]
  grid(
    columns: (1fr, auto), column-gutter: 2em, align: horizon,
    text(size: 9.5pt, table(
      columns: (1fr, auto), align: (left, right), stroke: none, inset: (x: 5pt, y: 3.6pt),
      table.hline(stroke: 0.6pt), ..data.headline.flatten(), table.hline(stroke: 0.6pt),
    )),
    drawing(data.distribution),
  )
}
#figures(data.overview)
#if data.provisional != "" { text(size: 8.5pt, fill: grey)[\* Here and below: some answers are still to be marked.] }

#for (index, question) in data.questions.enumerate() {
  heading(question.name)
  block(sticky: question.parts != none, question.comment)
  figures(question.parts)
  // The signature is never left on a page of its own.
  for chart in question.charts { block(sticky: index == data.questions.len() - 1, drawing(chart)) }
}

#if data.questions.len() > 0 {
  block(above: 3em, breakable: false, grid(
    columns: (auto, 2fr, auto, 1fr), column-gutter: 0.8em, align: bottom,
    [Examiner], line(length: 100%, stroke: 0.4pt), [Date], line(length: 100%, stroke: 0.4pt),
  ))
  pagebreak()
  heading[Appendix A. Statistics]
  par(data.reliability)
  figures(data.groups)
}
#for question in data.questions.filter(each => each.statistics != none) {
  block(sticky: true, above: 1.4em, text(size: 10pt, strong(question.name)))
  figures(question.statistics)
}
#if data.notes.len() > 0 { block(sticky: true, above: 1.4em, text(size: 10pt)[*How to read the figures*]) }
#for note in data.notes { par(text(size: 9pt, note)) }

#if data.unforeseen.len() > 0 [
  = Appendix B. Mistakes that nobody foresaw
  These wrong answers share a ratio to each candidate's own reference, so they probably share a cause.
  #if data.unforeseen.any(each => each.lines != "") [
    To name one, add its lines to the rubric (spreading out an item that is written in braces), reword them to say what went wrong, and mark again with `--update`.
  ]
]
#for each in data.unforeseen {
  block(breakable: each.lines.len() > 1000, {
    [*#each.about.* #each.message #each.where]
    if each.lines != "" {
      block(width: 100%, fill: luma(243), inset: 6pt, above: 0.7em, text(size: 9.5pt, raw(each.lines, block: true)))
    }
  })
}
