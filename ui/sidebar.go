package ui

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"github.com/steelyard-app/steelyard/internal/app"
	"github.com/steelyard-app/steelyard/ui/internal/look"
)

// A sidebar is the tree of projects and their documents, with a search box.
type sidebar struct {
	desk   *desk
	view   fyne.CanvasObject
	search *widget.Entry
	tree   *widget.Tree
	hint   *widget.Label

	projects []app.Project
	children map[widget.TreeNodeID][]widget.TreeNodeID
	places   map[widget.TreeNodeID]place
	selected widget.TreeNodeID
}

// A place is a project, or a document in it.
type place struct {
	project app.Project
	// document has ID 0 if the place is the project itself.
	document app.Entry
}

func (p place) isProject() bool {
	return p.document.ID == 0
}

func (p place) name() string {
	if p.isProject() {
		return p.project.Name
	}
	return p.document.Name
}

func projectNode(id int64) widget.TreeNodeID  { return "p" + strconv.FormatInt(id, 10) }
func documentNode(id int64) widget.TreeNodeID { return "d" + strconv.FormatInt(id, 10) }

func newSidebar(d *desk) *sidebar {
	s := &sidebar{desk: d, search: widget.NewEntry(), hint: look.Hint("")}
	s.search.PlaceHolder = "Search projects"
	s.search.OnChanged = func(string) { s.filter() }
	s.tree = widget.NewTree(
		func(id widget.TreeNodeID) []widget.TreeNodeID { return s.children[id] },
		func(id widget.TreeNodeID) bool { return s.places[id].isProject() },
		func(bool) fyne.CanvasObject { return newTreeRow() },
		s.updateRow)
	s.tree.HideSeparators = true
	s.tree.OnSelected = s.open

	home := look.Quiet("Home", theme.HomeIcon(), d.showWelcome)
	home.Alignment = widget.ButtonAlignLeading
	top := look.Inset(6, container.NewVBox(home, s.search, s.hint))
	s.view = look.Bar(container.NewBorder(top, nil, nil, nil, s.tree))
	return s
}

func (s *sidebar) updateRow(id widget.TreeNodeID, _ bool, object fyne.CanvasObject) {
	place := s.places[id]
	icon := theme.FolderIcon()
	if !place.isProject() {
		icon = iconOf(place.document)
	}
	row := object.(*treeRow)
	row.set(icon, place.name(), place.isProject())
	row.onTap = func() { s.tree.Select(id) }
	row.onMenu = func(at fyne.Position) { s.desk.popUp(at, s.desk.placeActions(place)...) }
}

// reload reads the projects again.
func (s *sidebar) reload() {
	projects, err := s.desk.app.Projects()
	if !s.desk.failed(err) {
		s.projects = projects
		s.filter()
	}
}

func (s *sidebar) filter() {
	s.children, s.places = map[widget.TreeNodeID][]widget.TreeNodeID{}, map[widget.TreeNodeID]place{}
	found := app.Search(s.projects, s.search.Text)
	for i := range found {
		project := found[len(found)-1-i] // The newest come first.
		parent := projectNode(project.ID)
		s.children[""], s.places[parent] = append(s.children[""], parent), place{project: project}
		for _, entry := range project.Documents {
			id := documentNode(entry.ID)
			s.children[parent], s.places[id] = append(s.children[parent], id), place{project, entry}
		}
	}
	hint := ""
	switch {
	case len(s.projects) == 0:
		hint = "Your projects will be listed here. Every edit is saved at once."
	case len(found) == 0:
		hint = "No project or document has that in its name."
	}
	look.Say(s.hint, hint, widget.LowImportance)
	if s.search.Text != "" {
		s.tree.OpenAllBranches()
	}
	s.view.Refresh()
}

func (s *sidebar) open(id widget.TreeNodeID) {
	if id == s.selected {
		return
	}
	s.selected = id
	if place := s.places[id]; place.isProject() {
		s.tree.OpenBranch(id)
		s.desk.showProject(place.project)
	} else {
		s.desk.openDocument(place.document.ID)
	}
}

// mark highlights the node that is in view, or none for "".
func (s *sidebar) mark(id widget.TreeNodeID) {
	s.selected = id
	place, listed := s.places[id]
	if !listed {
		s.tree.UnselectAll()
		return
	}
	s.tree.OpenBranch(projectNode(place.project.ID))
	s.tree.Select(id)
}

// current returns the place in view, if there is one.
func (s *sidebar) current() (place, bool) {
	for _, project := range s.projects {
		if projectNode(project.ID) == s.selected {
			return place{project: project}, true
		}
		for _, entry := range project.Documents {
			if documentNode(entry.ID) == s.selected {
				return place{project, entry}, true
			}
		}
	}
	return place{}, false
}
