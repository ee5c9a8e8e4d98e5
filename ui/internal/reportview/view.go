// Package reportview shows a report.Document in the window: the headline as a
// banner, and under it a tab for each section.
package reportview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"github.com/steelyard-app/steelyard/internal/report"
)

// Actions are what the buttons of a view do. A nil action has no button.
type Actions struct {
	// Copy puts a table, as tab-separated text, or a paragraph on the clipboard.
	Copy func(text string)
	// SaveChart asks where to save a chart, and saves it.
	SaveChart func(report.Chart)
}

// New returns a view of the document, open at its first section.
func New(doc report.Document, actions Actions) fyne.CanvasObject {
	var body fyne.CanvasObject
	switch len(doc.Sections) {
	case 0:
		body = container.NewStack()
	case 1:
		body = newPage(doc.Sections[0], actions)
	default:
		body = newTabs(doc.Sections, actions)
	}
	return container.New(column{stretchLast: true}, NewBanner(doc.Headline), body)
}

// newTabs builds a section's page only when its tab is first opened.
func newTabs(sections []report.Section, actions Actions) *container.AppTabs {
	items := make([]*container.TabItem, len(sections))
	for i, section := range sections {
		items[i] = container.NewTabItem(section.Title, container.NewStack())
	}
	tabs := container.NewAppTabs(items...)
	tabs.OnSelected = func(item *container.TabItem) {
		if holder := item.Content.(*fyne.Container); len(holder.Objects) == 0 {
			holder.Add(newPage(sections[tabs.SelectedIndex()], actions))
		}
	}
	tabs.OnSelected(items[0])
	return tabs
}
