package reportview

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/ui/internal/chart"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// page is one section, scrolling.
type page struct {
	widget.BaseWidget
	actions Actions
	scroll  *container.Scroll
	copied  *look.Button // the button that shows a tick
}

func newPage(section report.Section, actions Actions) *page {
	p := &page{actions: actions}
	blocks := container.New(column{})
	for _, block := range section.Blocks {
		blocks.Objects = append(blocks.Objects, p.block(block))
	}
	padding := theme.Padding()
	p.scroll = container.NewVScroll(container.New(layout.NewCustomPaddedLayout(padding, 2*padding, 0, 2*padding), blocks))
	p.ExtendBaseWidget(p)
	return p
}

func (p *page) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(p.scroll) }

// Resize lays the page out twice, because its length is known only once its
// text has wrapped to the new width.
func (p *page) Resize(size fyne.Size) {
	p.BaseWidget.Resize(size)
	p.scroll.Content.Resize(p.scroll.Content.MinSize().Max(size))
}

func (p *page) block(block report.Block) fyne.CanvasObject {
	switch b := block.(type) {
	case report.Heading:
		heading := wrapped(b.Text)
		heading.TextStyle.Bold, heading.SizeName = true, theme.SizeNameSubHeadingText
		return heading
	case report.Paragraph:
		return p.paragraph(b)
	case report.Preformatted:
		return captioned("", p.copyButton(func() string { return b.Text }), newListing(b.Text, p))
	case report.Table:
		return captioned(b.Title, p.copyButton(b.TSV), newTable(b, p))
	case report.Chart:
		drawing := chart.New(b)
		drawing.Untitled = true
		return captioned(b.Name(), p.saveButton(b), drawing)
	}
	return layout.NewSpacer()
}

func wrapped(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}

func (p *page) paragraph(b report.Paragraph) fyne.CanvasObject {
	style := widget.RichTextStyleInline
	if b.Muted {
		style.ColorName = theme.ColorNamePlaceHolder
	}
	text := widget.NewRichText(&widget.TextSegment{Text: strings.TrimSpace(b.Text), Style: style})
	text.Wrapping = fyne.TextWrapWord
	var object fyne.CanvasObject = text
	if b.Tone != report.Neutral {
		object = besideIcon(b.Tone, text)
	}
	if button := p.copyButton(func() string { return b.Text }); b.Copyable && button != nil {
		object = container.NewBorder(nil, nil, nil, container.NewVBox(button), object)
	}
	return object
}

// captioned puts a title and a button, which may be nil, over a table or chart,
// whose edges it lines up with the page's text.
func captioned(title string, button, content fyne.CanvasObject) fyne.CanvasObject {
	caption := wrapped(title)
	caption.TextStyle.Bold = true
	padding := theme.InnerPadding()
	return container.New(column{},
		container.NewBorder(nil, nil, nil, button, caption),
		container.New(layout.NewCustomPaddedLayout(0, 1.5*padding, padding, padding), content))
}

func (p *page) copyButton(text func() string) fyne.CanvasObject {
	if p.actions.Copy == nil {
		return nil
	}
	button := look.Quiet("Copy", theme.ContentCopyIcon(), nil)
	button.OnTapped = func() {
		p.actions.Copy(text())
		if p.copied != nil {
			p.copied.SetIcon(theme.ContentCopyIcon())
		}
		p.copied = button
		button.SetIcon(theme.ConfirmIcon())
	}
	return button
}

func (p *page) saveButton(c report.Chart) fyne.CanvasObject {
	if p.actions.SaveChart == nil {
		return nil
	}
	return look.Quiet("Save", theme.DownloadIcon(), func() { p.actions.SaveChart(c) })
}
