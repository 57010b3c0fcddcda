#import "style.typ": *
#show: document-style
#sheet(data)
