// The look that every printed document shares, and the layout of a question's blocks.
#let data = json(bytes(sys.inputs.data))
#let grey = luma(90)
#let indent = 2.1em

#let formula(source) = eval(source, mode: "math")

// Mathematics that is wider than the line is made smaller, never cut off.
#let fitted(body) = layout(size => {
  let width = measure(body).width
  if width > size.width { scale(size.width / width * 100%, reflow: true, box(width: width + 1pt, body)) } else { body }
})

#let spans(paragraph) = for span in paragraph {
  if span.kind == "words" { span.text }
  else if span.kind == "math" { if span.text.len() < 70 { box(formula(span.text)) } else { formula(span.text) } }
  else { align(center, fitted(math.equation(block: false, math.display(formula(span.text).body)))) }
}

#let prose(paragraphs) = paragraphs.map(spans).join(parbreak())

#let drawing(block, scale: 1) = layout(size => image(
  bytes(block.svg), format: "svg", alt: block.description,
  width: calc.min(block.width * scale * 1pt, size.width),
))

#let document-style(body) = {
  set document(title: data.at("title", default: "Problem sheets"))
  set text(font: "New Computer Modern", size: 10.5pt, lang: "en", region: "GB")
  set par(justify: false, leading: 0.62em, spacing: 0.95em)
  set page(paper: "a4", margin: (x: 22mm, top: 22mm, bottom: 24mm))
  show heading: set text(size: 11.5pt)
  show heading: set block(above: 1.9em, below: 0.9em)
  body
}

#let footer(copy) = context text(size: 8.5pt, fill: grey)[
  #copy.title#if copy.who != "" [ · #copy.who] #h(1fr) #counter(page).display()
]

#let masthead(copy) = {
  if copy.course != "" { text(size: 10pt, smallcaps(copy.course)); v(-0.3em) }
  block(text(size: 17pt, weight: "bold", copy.title), below: 0.75em)
  let details = (copy.kind, copy.date, copy.duration).filter(each => each != "")
  grid(columns: (1fr, auto), column-gutter: 1em, details.join("  ·  "), strong(copy.who))
  v(-0.3em)
  line(length: 100%, stroke: 0.7pt)
}

#let question-heading(question, marks) = heading(grid(
  columns: (if question.number == none { 0pt } else { indent }, 1fr, auto),
  if question.number != none [#question.number], question.title,
  text(size: 10.5pt, weight: "regular", marks),
))

#let marks-words(marks) = if marks == "1" [1 mark] else [#marks marks]

#let item(block, solved) = {
  let paragraphs = block.prose.map(spans)
  if block.wanted.len() > 0 and not solved {
    paragraphs.at(-1) += [ #box(text(fill: grey, size: 9.5pt)[(#spans(block.wanted))])]
  }
  paragraphs.join(parbreak())
  if block.options.len() > 0 and not solved {
    linebreak()
    block.options.map(option => box[#box(square(size: 0.62em, stroke: 0.5pt)) #option]).join(h(1.4em) + " ")
  }
}

#let step(block) = {
  set text(size: 10pt)
  prose(block.prose)
  if block.stages.len() > 0 {
    let last = block.stages.len() - 1
    let stages = block.stages.enumerate().map(((index, stage)) => {
      let body = math.equation(block: false, math.display(formula(stage).body))
      if index == last and block.asked {
        box(body, fill: luma(236), outset: (y: 3pt), inset: (x: 3pt), radius: 2pt)
      } else { box(body) }
    })
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    let line = par(leading: 1em, stages.join(" "))
    // Measuring is slow, and a short stage always fits.
    pad(left: 1em, y: 0.15em, if block.stages.all(stage => stage.len() < 110) { line } else { layout(size => {
      let widest = calc.max(..stages.map(stage => measure(stage).width))
      set text(size: 1em * calc.min(1, size.width / (widest + 8pt)))
      line
    }) })
  }
  prose(block.at("notes", default: ()))
  if block.answer != "" {
    pad(left: 1em, box(fill: luma(236), outset: (y: 3pt), inset: (x: 3pt), radius: 2pt)[Answer: #block.answer])
  }
  if block.points.len() > 0 {
    set text(size: 9.5pt)
    par(emph[Marking points])
    list(..block.points.map(point => [#prose(point.prose) (#point.marks)]))
  }
}

#let data-table(rows) = align(center, table(
  columns: rows.first().len(), stroke: none, inset: (x: 7pt, y: 3.2pt),
  table.hline(stroke: 0.6pt), table.header(..rows.first().map(prose)), table.hline(stroke: 0.3pt),
  ..rows.slice(1).map(row => row.map(prose)).flatten(), table.hline(stroke: 0.6pt),
))

#let question-blocks(blocks, solved: false) = for (index, each) in blocks.enumerate() {
  let body = if each.kind == "item" { item(each, solved) }
    else if each.kind == "step" { step(each) }
    else if each.kind == "explanation" { text(size: 10pt, weight: if each.at("concludes", default: false) { "bold" } else { "regular" }, prose(each.prose)) }
    else if each.kind == "table" { data-table(each.rows) }
    else if each.kind == "figure" { align(center, drawing(each, scale: if solved { 0.85 } else { 1 })) }
    else { prose(each.prose) }
  if solved and each.kind in ("step", "explanation") {
    body = block(width: 100%, stroke: (left: 1.2pt + luma(190)), inset: (left: 8pt, y: 2pt), body)
  }
  let labels = ("",) * (each.depth - each.labels.len()) + each.labels
  let diagrams = each.at("diagrams", default: ())
  // A lead-in stays with what it introduces, and a prompt with its working or its diagrams.
  let sticky = diagrams.len() > 0 or (index + 1 < blocks.len() and (
    (each.kind == "text" and each.depth > 0) or (each.kind == "item" and solved)
  ))
  if each.kind == "figure" and each.labels.len() == 0 { block(width: 100%, body) } else {
    block(sticky: sticky, breakable: each.kind == "text" or each.at("points", default: ()).len() > 0, grid(
      columns: (..labels.map(_ => indent), 1fr, ..if each.depth > 0 or each.kind == "item" { (2.8em,) }),
      ..labels, body, ..if each.kind == "item" { (align(right + bottom)[\[#each.marks\]],) },
    ))
  }
  if diagrams.len() > 0 {
    block(breakable: false, grid(
      columns: (1fr,) * (if diagrams.all(d => d.width < 310) and diagrams.len() != 4 { 3 } else { 2 }),
      column-gutter: 1.4em, row-gutter: 1.3em,
      align: center + bottom,
      ..diagrams.map(d => stack(spacing: 0.45em, drawing(d, scale: 0.52), text(size: 9.5pt)[*Diagram #d.letter*])),
    ))
  }
}

#let sheet(copy) = {
  set page(footer: footer(copy))
  counter(page).update(1)
  masthead(copy)
  text(size: 9.5pt, style: "italic", prose(copy.instructions))
  for question in copy.questions {
    question-heading(question, marks-words(question.marks))
    question-blocks(question.blocks)
  }
  place(center, dy: 1.4em, text(size: 9.5pt, smallcaps[End of paper]))
}
