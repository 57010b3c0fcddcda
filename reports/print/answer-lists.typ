// One page of answers for each variant.
#import "style.typ": *
#show: document-style
#for copy in data.copies {
  let count = copy.questions.map(question => question.answers.len() + 2).sum()
  set page(footer: footer(copy))
  masthead(copy)
  set text(size: if count > 110 { 7pt } else if count > 55 { 8pt } else { 10pt })
  set par(spacing: 0.75em)
  columns(if count > 90 { 3 } else { 2 }, gutter: 1.5em, for question in copy.questions {
    block(sticky: true, above: 1.3em, strong[#question.number #h(0.5em) #question.title])
    for each in question.answers {
      grid(columns: (2.6em, 1fr), each.box, {
        text(fill: grey, size: 0.85em, each.name)
        h(0.5em)
        [ ]
        context {
          let answer = box(prose(each.answer))
          if measure(answer).width < 45mm { answer } else { fitted(answer) }
        }
      })
    }
  })
  pagebreak(weak: true)
}
