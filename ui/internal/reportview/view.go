// Package reportview shows a report.Document in the window: the headline as a
// banner, and under it a tab for each section.
package reportview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/report"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// Actions are what the buttons of a view do. A nil action has no button.
type Actions struct {
	// Copy puts a table, as tab-separated text, or a paragraph on the clipboard.
	Copy func(text string)
	// SaveChart asks where to save a chart, and saves it.
	SaveChart func(report.Chart)
}

// A View shows a document.
type View struct {
	widget.BaseWidget
	content fyne.CanvasObject
	// tabs is nil unless there are several sections, and page if there is none.
	tabs *container.AppTabs
	page *page
}

// New returns a view of the document, open at its first section.
func New(doc report.Document, actions Actions) *View {
	v := &View{}
	var body fyne.CanvasObject
	switch len(doc.Sections) {
	case 0:
		body = container.NewStack()
	case 1:
		v.page = newPage(doc.Sections[0], actions)
		body = v.page
	default:
		v.makeTabs(doc.Sections, actions)
		body = v.tabs
	}
	v.content = container.New(column{stretchLast: true}, NewBanner(doc.Headline), body)
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer implements fyne.Widget.
func (v *View) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(v.content) }

// Navigate goes to another section for Left and Right, and scrolls for the other keys that move.
func (v *View) Navigate(key fyne.KeyName) {
	switch {
	case key == fyne.KeyLeft && v.tabs != nil:
		v.tabs.SelectIndex(max(0, v.tabs.SelectedIndex()-1))
	case key == fyne.KeyRight && v.tabs != nil:
		v.tabs.SelectIndex(min(len(v.tabs.Items)-1, v.tabs.SelectedIndex()+1))
	case v.page != nil:
		look.ScrollByKey(v.page.scroll, key)
	}
}

// makeTabs builds a section's page only when its tab is first opened.
func (v *View) makeTabs(sections []report.Section, actions Actions) {
	items := make([]*container.TabItem, len(sections))
	for i, section := range sections {
		items[i] = container.NewTabItem(section.Title, container.NewStack())
	}
	v.tabs = container.NewAppTabs(items...)
	v.tabs.OnSelected = func(item *container.TabItem) {
		holder := item.Content.(*fyne.Container)
		if len(holder.Objects) == 0 {
			holder.Add(newPage(sections[v.tabs.SelectedIndex()], actions))
		}
		v.page = holder.Objects[0].(*page)
	}
	v.tabs.OnSelected(items[0])
}
