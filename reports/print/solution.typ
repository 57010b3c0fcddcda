#import "style.typ": *
#show: document-style
#set page(footer: footer(data))
#masthead(data)
#for question in data.questions {
  question-heading(question, marks-words(question.marks))
  question-blocks(question.blocks, solved: true)
}
