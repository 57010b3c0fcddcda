// The look that every printed document shares, and the layout of a question's blocks.
#let data = json(bytes(sys.inputs.data))
#let grey = luma(90)
#let indent = 2.1em
#let margin = (x: 22mm, top: 22mm, bottom: 24mm)

#let formula(source) = eval(source, mode: "math")

// Mathematics that is wider than the line is made smaller, never cut off.
#let fitted(body) = layout(size => {
  let width = measure(body).width
  if width > size.width { scale(size.width / width * 100%, reflow: true, box(width: width + 1pt, body)) } else { body }
})

// A fraction among words is set at full size, and its line makes room for it.
#let in-line(source) = if "frac(" in source {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  math.equation(block: false, math.display(formula(source).body))
} else { formula(source) }

#let spans(paragraph) = for (index, span) in paragraph.enumerate() {
  let starts-line = index > 0 and paragraph.at(index - 1).kind == "display"
  if span.kind == "words" { if starts-line { span.text.trim(at: start) } else { span.text } }
  else if span.kind == "math" { if span.text.len() < 70 { box(in-line(span.text)) } else { in-line(span.text) } }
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
  set page(paper: "a4", margin: margin)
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

// A bare "2" could be taken for the marks.
#let box-number(number) = box(
  stroke: 0.4pt + grey, radius: 1.5pt, inset: (x: 2.5pt), outset: (y: 2pt),
  if "." in number { number } else [Box #number],
)

#let item(block, solved) = {
  let paragraphs = block.prose.map(spans)
  let wanted = if block.wanted.len() > 0 and not solved [, #spans(block.wanted)]
  if block.diagrams.len() > 0 { wanted = [, one of A to #block.diagrams.last().letter] }
  let caption = text(fill: grey, size: 9pt)[#box-number(block.box)~#block.name#wanted]
  paragraphs.at(-1) += [#h(0.4em) #box(caption)]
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
  text(size: 9.5pt, fill: grey, prose(block.notes))
  if block.answer != "" {
    pad(left: 1em, box(fill: luma(236), outset: (y: 3pt), inset: (x: 3pt), radius: 2pt)[Answer: #block.answer])
  }
  if block.points.len() > 0 {
    set text(size: 9.5pt)
    std.block(sticky: true, emph[Marking points])
    list(..block.points.map(point => [#prose(point.prose) (#point.marks)]))
  }
}

#let data-table(rows) = align(center, fitted(table(
  columns: rows.first().len(), stroke: none, inset: (x: 7pt, y: 3.6pt), align: center + horizon,
  table.hline(stroke: 0.6pt), table.header(..rows.first().map(prose)), table.hline(stroke: 0.3pt),
  ..rows.slice(1).map(row => row.map(prose)).flatten(), table.hline(stroke: 0.6pt),
)))

#let is-working(each) = each.kind in ("step", "explanation") or each.at("worked", default: false)

#let content-of(each, solved, scale) = {
  let concludes = each.at("concludes", default: false)
  let body = if each.kind == "item" { item(each, solved) }
    else if each.kind == "step" { step(each) }
    else if each.kind == "explanation" { text(weight: if concludes { "bold" } else { "regular" }, prose(each.prose)) }
    else if each.kind == "table" {
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
      data-table(each.rows)
    }
    else if each.kind == "figure" { align(center, drawing(each, scale: if each.at("sketch", default: false) { 0.55 } else { scale })) }
    else { prose(each.prose) }
  if not is-working(each) { return body }
  // The bar reaches into the gaps between blocks, so that a run of working has one unbroken bar.
  block(
    width: 100%, stroke: (left: 1.2pt + if concludes { black } else { luma(190) }),
    inset: (left: 8pt, y: 1.5pt), outset: (y: 0.48em), text(size: 10pt, body),
  )
}

// The sketches to choose from. A page may end between two rows of them.
#let sketches(diagrams) = {
  let across = if diagrams.all(d => d.width < 310) and diagrams.len() != 4 { 3 } else { 2 }
  for row in diagrams.chunks(across) {
    block(breakable: false, below: 1.3em, grid(
      columns: (1fr,) * across, column-gutter: 1.4em, align: center + bottom,
      ..row.map(d => stack(spacing: 0.45em, drawing(d, scale: 0.52), text(size: 9.5pt)[*Diagram #d.letter*])),
    ))
  }
}

// Whether a block must be on the same page as the one after it.
#let leads-on(blocks, index, solved) = {
  let (each, rest) = (blocks.at(index), blocks.slice(index + 1))
  if each.at("diagrams", default: ()).len() > 0 { return true }
  if rest.len() == 0 { return false }
  if each.kind == "item" { return solved }
  if is-working(each) {
    let next = rest.first()
    let introduces = each.kind == "explanation" and not each.at("concludes", default: false)
    let names-sketch = each.at("answer", default: "").starts-with("diagram")
    return (introduces or names-sketch) and next.at("worked", default: false) and next.labels.len() == 0
  }
  let after = rest.find(other => other.kind not in ("text", "table") or other.labels.len() > 0)
  let has-figure = after != none and after.kind == "figure" and not is-working(after)
  each.kind in ("text", "table") and (has-figure or (each.kind == "text" and (each.depth > 0 or rest.first().kind == "table")))
}

#let question-blocks(blocks, solved: false, scale: 1) = for (index, each) in blocks.enumerate() {
  let body = content-of(each, solved, scale * if solved { 0.85 } else { 1 })
  let labels = ("",) * (each.depth - each.labels.len()) + each.labels
  let marks = if each.kind == "item" [\[#each.marks\]]
  let marks-width = if each.depth > 0 or each.kind == "item" { (2.8em,) } else { () }
  if each.kind == "figure" and each.labels.len() == 0 and not is-working(each) { block(width: 100%, body) } else {
    block(
      width: 100%,
      sticky: leads-on(blocks, index, solved),
      breakable: each.at("points", default: ()).len() > 0 or (each.kind == "text" and not leads-on(blocks, index, solved)),
      // A grid lays out its cells twice, so it is used only where a part begins.
      if each.labels.len() == 0 {
        pad(left: each.depth * indent, right: marks-width.sum(default: 0em), block(width: 100%, body))
        if each.kind == "item" { place(right + bottom, marks) }
      } else {
        grid(
          columns: (..labels.map(_ => indent), 1fr, ..marks-width),
          ..labels, body, ..if each.kind == "item" { (align(right + bottom, marks),) },
        )
      },
    )
  }
  sketches(each.at("diagrams", default: ()))
}

// Words and their figure share a page. If they nearly fit in what is left of this one, the figure
// is drawn a little smaller, so that the page is not left half empty.
#let squeezed(body-at, above: auto) = {
  block(height: 0pt, above: above, below: 0pt, [#metadata(none) <page-so-far>])
  context {
    let marks = query(selector(<page-so-far>).before(here()))
    let used = if marks.len() > 0 { marks.last().location().position().y } else { 0pt }
    let room = page.height - margin.bottom - used - 2.2em.to-absolute()
    let fits(scale) = measure(body-at(scale), width: page.width - 2 * margin.x).height < room
    let scale = (1, 0.85, 0.7).find(fits)
    body-at(if scale == none { 1 } else { scale })
  }
}

#let whole-question(question) = {
  let start = 0
  for (index, each) in question.blocks.enumerate() {
    if index + 1 < question.blocks.len() and each.kind != "item" and leads-on(question.blocks, index, false) { continue }
    let run(scale) = {
      if start == 0 { question-heading(question, marks-words(question.marks)) }
      question-blocks(question.blocks.slice(start, index + 1), scale: scale)
    }
    if each.kind == "figure" { squeezed(run, above: if start == 0 { 0pt } else { auto }) } else { run(1) }
    start = index + 1
  }
}

#let sheet(copy) = {
  set page(footer: footer(copy))
  counter(page).update(1)
  masthead(copy)
  text(size: 9.5pt, style: "italic", prose(copy.instructions))
  for question in copy.questions { whole-question(question) }
  place(center, dy: 1.4em, text(size: 9.5pt, smallcaps[End of paper]))
}
