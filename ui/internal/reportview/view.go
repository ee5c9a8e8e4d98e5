// Package reportview shows a report.Document in the window: the headline as a
// banner, and under it a tab for each section.
package reportview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/report"
)

// Actions are what the buttons of a view do. A nil action has no button.
type Actions struct {
	// Copy puts a table, as tab-separated text, or a paragraph on the clipboard.
	Copy func(text string)
	// SaveChart asks where to save a chart, and saves it.
	SaveChart func(report.Chart)
}

// View is a widget that shows a document.
type View struct {
	widget.BaseWidget
	actions Actions
	doc     report.Document
	banner  *Banner
	body    *fyne.Container
	section string // the title of the section last opened
}

// New returns a view of the document, open at its first section.
func New(doc report.Document, actions Actions) *View {
	v := &View{actions: actions, banner: NewBanner(), body: container.NewStack()}
	v.ExtendBaseWidget(v)
	v.Set(doc)
	return v
}

// Document returns the document that is shown.
func (v *View) Document() report.Document { return v.doc }

// Set shows another document, staying on the same section if it has one of that title.
func (v *View) Set(doc report.Document) {
	v.doc = doc
	v.banner.Set(doc.Headline)
	switch len(doc.Sections) {
	case 0:
		v.body.Objects = nil
	case 1:
		v.body.Objects = []fyne.CanvasObject{newPage(doc.Sections[0], v.actions)}
	default:
		v.body.Objects = []fyne.CanvasObject{v.newTabs(doc.Sections)}
	}
	v.Refresh()
}

// newTabs builds a section's page only when its tab is first opened.
func (v *View) newTabs(sections []report.Section) *container.AppTabs {
	items, selected := make([]*container.TabItem, len(sections)), 0
	for i, section := range sections {
		items[i] = container.NewTabItem(section.Title, container.NewStack())
		if section.Title == v.section {
			selected = i
		}
	}
	tabs := container.NewAppTabs(items...)
	tabs.SelectIndex(selected)
	tabs.OnSelected = func(item *container.TabItem) {
		v.section = item.Text
		if holder := item.Content.(*fyne.Container); len(holder.Objects) == 0 {
			holder.Add(newPage(sections[tabs.SelectedIndex()], v.actions))
		}
	}
	tabs.OnSelected(items[selected])
	return tabs
}

// CreateRenderer implements fyne.Widget.
func (v *View) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.New(column{stretchLast: true}, v.banner, v.body))
}
