package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/edge"
	"entgo.io/ent/schema/field"
)

type Person struct{ ent.Schema }

func (Person) Fields() []ent.Field { return []ent.Field{field.String("name").Optional()} }

func (Person) Edges() []ent.Edge {
	return []ent.Edge{edge.To("pets", Pet.Type), edge.To("categories", APICategory.Type)}
}

type Pet struct{ ent.Schema }

func (Pet) Annotations() []schema.Annotation {
	return []schema.Annotation{entsql.Annotation{Table: "animals"}}
}

func (Pet) Edges() []ent.Edge {
	return []ent.Edge{edge.From("owner", Person.Type).Ref("pets").Unique()}
}

type APICategory struct{ ent.Schema }

func (APICategory) Edges() []ent.Edge {
	return []ent.Edge{edge.From("people", Person.Type).Ref("categories")}
}
