#let values = json(bytes(sys.inputs.values))
#set document(date: none)
#set page(width: values.inches * 1in, height: auto, margin: 0pt)
#image(bytes(values.svg), format: "svg", width: 100%)
