package ui

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// workbook is the one format of reports and questionnaires.
var workbook = []string{".xlsx"}

// folder returns where the user last opened or saved a file.
func (d *desk) folder() string {
	home, _ := os.UserHomeDir()
	for _, folder := range []string{d.preferences.Folder, filepath.Join(home, "Documents"), home} {
		if info, err := os.Stat(folder); err == nil && info.IsDir() {
			return folder
		}
	}
	return "."
}

func (d *desk) showPicker(picker *dialog.FileDialog) {
	if location, err := storage.ListerForURI(storage.NewFileURI(d.folder())); err == nil {
		picker.SetLocation(location)
	}
	picker.SetView(dialog.ListView)
	d.showDialog(picker, nil)
	picker.Resize(fyne.NewSize(780, 520))
}

// pickFile lets the user choose a file with one of the extensions.
func (d *desk) pickFile(extensions []string, picked func(path string)) {
	picker := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if !d.failed(err) && file != nil && !d.failed(file.Close()) {
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, d.window)
	picker.SetFilter(storage.NewExtensionFileFilter(extensions))
	d.showPicker(picker)
}

func (d *desk) pickFolder(picked func(path string)) {
	d.showPicker(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if !d.failed(err) && folder != nil {
			d.preferences.Folder = filepath.FromSlash(folder.Path())
			picked(d.preferences.Folder)
		}
	}, d.window))
}

// saveFile asks where a file should go, and then has write make it in the
// background. Fyne's own dialog would empty an existing file before that.
func (d *desk) saveFile(title, name string, extensions []string, write func(path string) error) {
	entry, folder, format := newField(fileName(name)), look.Line(d.folder()), newChoice(nil)
	format.set(extensions, 0)
	look.Enable(format, len(extensions) > 1)
	change := look.Plain("Change…", nil, func() { d.pickFolder(folder.SetText) })
	content := container.NewVBox(labelled("File name", look.Row(entry, format)), labelled("Folder", look.Row(folder, change)))
	d.ask(title, "Save", content, entry, func() error {
		path := strings.TrimSpace(entry.Text)
		if path == "" {
			return errors.New("the file needs a name")
		}
		if !app.HasExtension(path, extensions...) {
			path += format.Selected
		}
		if !filepath.IsAbs(path) {
			path = filepath.Join(folder.Text, path)
		}
		d.later(func() { d.writeAfterAsking(path, write) }) // once this dialog has closed
		return nil
	})
}

func (d *desk) writeAfterAsking(path string, write func(path string) error) {
	start := func() {
		startChore(d, "Saving "+filepath.Base(path), func() error { return write(path) }, func() {
			d.preferences.Folder = filepath.Dir(path)
			d.notice.inform("Saved " + path)
		})
	}
	if _, err := os.Lstat(path); err != nil {
		start()
		return
	}
	d.confirm("Replace the file?", "Replace", "There is a file named "+quoted(filepath.Base(path))+" in that folder already.", start)
}

// fileName replaces what some system does not allow in the name of a file, and
// shortens it to what all of them allow.
func fileName(name string) string {
	const mostCharacters = 75 // of up to three bytes, within the usual limit of 255
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, look.Brief(name, mostCharacters))
}
