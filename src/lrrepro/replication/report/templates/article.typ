// Every text comes as data from article.py, so none can be taken for markup.
#let v = json(bytes(sys.inputs.values))
#let fills = (reproduced: "#d8ebf8", consistent: "#dcf0e6", partly: "#fdf3c4", differs: "#fbdcb4")
#let badge(verdict) = box(fill: rgb(fills.at(verdict, default: "#e8e8e8")), inset: (x: 3pt), outset: (y: 2pt), verdict)
#let cite(index) = link(label("reference-" + str(index + 1)))[\[#(index + 1)\]]

#set document(title: v.front.title, date: none)
#set page(paper: "a4", margin: (x: 2.1cm, y: 2.1cm), numbering: "1")
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10pt, lang: "en")
#set par(justify: true)
#set heading(numbering: "1")
#show heading.where(level: 2): it => block(above: 1.2em, sticky: true, text(size: 10pt, it.body))
#show figure.caption: it => align(left, text(size: 9pt, it))
// Figures and tables go by the numbers that the papers gave them.
#set figure(numbering: none)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#show table: set text(size: 8.5pt)
#show table: set par(justify: false)
#set table(stroke: none, align: left, inset: (x: 4pt, y: 2.7pt))

#text(size: 9pt, fill: gray.darken(40%))[Replication · made by lrrepro from a run at the #v.scale scale]
#block(above: 0.8em, below: 1.6em, par(justify: false, text(size: 19pt, weight: "bold", v.front.title)))

#block(inset: (x: 0.8cm), below: 1.4em)[
  *Abstract.* #v.front.introduction #v.papers.map(paper => paper.question).join(" ") We ran the experiments again, and
  judged each claim against a tolerance. #v.overall #v.conclusions #v.notices.join(" ")
]

#if v.scoreboard.len() > 0 [
  #figure(
    caption: [*The scoreboard* gives the verdict on each numbered result, in the terms of section 1.#if v.is_revised [ The sign † marks what changed after the freeze.]],
    table(
      columns: (auto, 1fr, auto, auto, auto),
      table.hline(),
      table.header([*Result*], [*Subject*], [*Conclusion*], [*Numbers*], [*Verdict*]),
      ..for (index, paper) in v.papers.enumerate() {
        let rows = v.scoreboard.filter(row => row.paper == paper.name)
        if rows.len() > 0 { (table.hline(stroke: 0.4pt), table.cell(colspan: 5)[*#paper.name* #cite(index)]) }
        for row in rows { (row.result, row.subject, row.conclusion, row.numbers, [#badge(row.verdict)#row.mark]) }
      },
      table.hline(),
    ),
  )
]

= Method

A _claim_ is one thing that a paper says, and its _tolerance_ is the range of values that we accept for it. A _trial_ is
one method on one random problem. We estimate each claim from trials, with a 90% interval. The claim is reproduced if
the interval lies inside the tolerance. It differs if the interval lies wholly outside, and otherwise it stays open.
#v.front.conventions

Each figure, table or theorem gets two answers. Its _conclusion_ is what the paper draws from it, such as which method
wins. Its _numbers_ are the printed values and curves. If the conclusion holds, the result is #badge("reproduced") where
the numbers match, and #badge("consistent") where there are none to compare. It is #badge("partly") reproduced if a
number differs or stays open, or if the conclusion holds in only some readings of the paper. It #badge("differs") if the
conclusion fails, and is #badge("inconclusive") if that stays open.

#if v.has_pilot [
  We chose the claims, the grids and the readings while we looked at the results of a _pilot_, which cannot tell a
  finding from a fit. So we froze them in one commit, with the number of trials at every point. The hash of that commit
  gives the seed of the _confirmation_, which nobody could have tried. It is never pooled with the pilot. #v.recurrence
]

#v.provenance

#for (index, paper) in v.papers.enumerate() [
  = #paper.name

  #paper.summary #if paper.summary != "" { cite(index) }

  #text(size: 9pt, for (term, meaning) in paper.terms [_#term._ #meaning ])

  #figure(
    placement: if v.papers.len() > 1 { auto } else { none },
    image(bytes(paper.svg), format: "svg", width: paper.width * 100%, alt: paper.figure_title),
    caption: [*#paper.name. #paper.figure_title.* #paper.caption],
  )

  == #paper.figure_title
  #if paper.says != "" [_The paper says:_ #paper.says _We find:_] #paper.finding

  #for group in paper.groups [
    == #group.heading
    #list(..group.items)
  ]
  #if paper.left_out > 0 [
    We leave out #paper.left_out of our written findings on this paper, which this run does not bear out.
  ]
]

= Limits

A difference means that our implementation of a set-up, as we read it, gives another number. It need not mean that the
paper is wrong. A simulation can only be consistent with a theorem. Each interval holds its value nine times in ten, so
among many claims a few verdicts can be wrong by chance. The report of this run has every claim and figure.

#v.front.limits

#heading(numbering: none)[References]
#set text(size: 9pt)
#for (index, text) in (v.papers.map(paper => paper.citation) + v.front.references).enumerate() [
  #block(spacing: 0.6em)[\[#(index + 1)\] #text] #label("reference-" + str(index + 1))
]
