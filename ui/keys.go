package ui

import (
	"fyne.io/fyne/v2"

	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// typedKey hears the keys that no control took, and gives them to the dialog or
// the view that is in front.
func (d *desk) typedKey(event *fyne.KeyEvent) {
	switch {
	case len(d.modals) > 0:
		if front := d.modals[len(d.modals)-1]; event.Name == fyne.KeyEscape {
			front.box.Hide()
		} else if front.onKey != nil {
			front.onKey(event)
		}
	case d.importing != nil:
		d.importing.typedKey(event)
	case d.page == nil:
	case d.page.currentTab().title == resultsTitle:
		d.page.results.typedKey(event)
	case look.IsEnter(event) || event.Name == fyne.KeyEscape:
		d.focusMain()
	case d.window.Canvas().Focused() == nil:
		if main := d.focusMain(); main != nil {
			main.TypedKey(event)
		}
	}
}

func (d *desk) typedRune(r rune) {
	if main := d.focusMain(); main != nil {
		main.TypedRune(r)
	}
}

// focusMain gives the keyboard back to the page's main control, which loses it
// whenever a button is clicked. It returns that control, if there is one.
func (d *desk) focusMain() fyne.Focusable {
	if d.page == nil || d.window.Canvas().Overlays().Top() != nil {
		return nil
	}
	d.page.focus()
	return d.window.Canvas().Focused()
}

// forward gives a shortcut of the Edit menu to whatever it is meant for.
func (d *desk) forward(shortcut fyne.Shortcut) {
	_, undo := shortcut.(*fyne.ShortcutUndo)
	_, paste := shortcut.(*fyne.ShortcutPaste)
	inDialog := d.window.Canvas().Overlays().Top() != nil
	focused := d.window.Canvas().Focused()
	if _, takesShortcuts := focused.(fyne.Shortcutable); !takesShortcuts {
		focused = d.focusMain()
	}
	_, inEntry := focused.(interface{ SelectedText() string })
	switch receiver, takesShortcuts := focused.(fyne.Shortcutable); {
	case undo && !inDialog && !inEntry && d.notice.offers(undoLabel):
		d.notice.action.OnTapped()
	case takesShortcuts:
		receiver.TypedShortcut(shortcut)
	case inDialog:
	case paste:
		d.importClipboard()
	case d.page != nil:
		d.page.onShortcut(shortcut)
	}
}
