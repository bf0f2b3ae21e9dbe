package document

import (
	"encoding/xml"
	"slices"
)

// A jflapStructure is the one element that JFLAP 8 nests for everything. Its type says which fields it fills.
type jflapStructure struct {
	Type        string           `xml:"type,attr"`
	Parts       []jflapStructure `xml:"structure"`
	Symbols     []string         `xml:"symbol"`
	Value       string           `xml:"value"`
	Expression  string           `xml:"exp"`
	Productions []struct {
		Left  string `xml:"lhs"`
		Right string `xml:"rhs"`
	} `xml:"production"`
	States []struct {
		ID   string `xml:"id"`
		Name string `xml:"name"`
	} `xml:"state"`
	Transitions []struct {
		From string `xml:"from>id"`
		To   string `xml:"to>id"`
		Read string `xml:"input"`
	} `xml:"fsa_trans"`
}

// decodeJFLAP reads a file of any version. That of JFLAP 8 has its type in an attribute.
func decodeJFLAP(decoder *xml.Decoder) (file jflapFile, err error) {
	for {
		token, err := decoder.Token()
		if err != nil {
			return file, err
		}
		root, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		if element(root).attribute("type") == "" {
			err = decoder.DecodeElement(&file, &root)
			return file, err
		}
		var s jflapStructure
		err = decoder.DecodeElement(&s, &root)
		return s.file(), err
	}
}

func (s jflapStructure) part(kind string) jflapStructure {
	if i := slices.IndexFunc(s.Parts, func(p jflapStructure) bool { return p.Type == kind }); i >= 0 {
		return s.Parts[i]
	}
	return jflapStructure{}
}

// file returns the structure as earlier versions save it.
func (s jflapStructure) file() jflapFile {
	if (s.Type == "editor_panel" || s.Type == "transition_graph") && len(s.Parts) > 0 { // these add only the layout
		return s.Parts[0].file()
	}
	f := jflapFile{Type: s.Type, Expression: s.part("exp").Expression, start: s.part("start_var").Value,
		variables: s.part("variable_alph").Symbols, terminals: s.part("terminal_alph").Symbols}
	if older := map[string]string{"fsa": "fa", "regex": "re"}[s.Type]; older != "" {
		f.Type = older
	}
	for _, p := range s.part("production_set").Productions {
		f.Productions = append(f.Productions, jflapProduction(p))
	}
	marked := func(kind string) map[string]*struct{} {
		ids := map[string]*struct{}{}
		for _, state := range s.part(kind).States {
			ids[state.ID] = &struct{}{}
		}
		return ids
	}
	initial, final := marked("start_state"), marked("final_states")
	for _, state := range s.part("state_set").States {
		f.States = append(f.States, jflapState{state.ID, state.Name, initial[state.ID], final[state.ID]})
	}
	for _, t := range s.part("transition_set").Transitions {
		f.Transitions = append(f.Transitions, jflapTransition(t))
	}
	return f
}
