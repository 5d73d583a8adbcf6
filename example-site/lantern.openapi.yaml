# The invented API of the demo pages, whose examples are checked against this file.
openapi: 3.1.0
info: { title: Lantern, version: "1" }
servers:
  - url: https://api.lantern.example/v1
paths:
  /me:
    get: { summary: Show who the key belongs to }
  /tokens:
    post:
      summary: Get an access token
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [grant_type]
              properties:
                grant_type: { enum: [client_credentials] }
                scope: { type: string }
  /notes:
    get:
      summary: Search notes
      parameters:
        - { name: q, in: query, schema: { type: string } }
        - { name: tag, in: query, schema: { type: string } }
        - { name: limit, in: query, schema: { type: integer, maximum: 100 } }
    post:
      summary: Create a note
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Note", required: [title] }
  /notes/{id}:
    parameters: [$ref: "#/components/parameters/Id"]
    patch:
      summary: Change a note
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Note" }
    delete: { summary: Delete a note }
  /notes/{id}/files:
    parameters: [$ref: "#/components/parameters/Id"]
    post:
      summary: Upload a file
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { contentMediaType: application/octet-stream }
                caption: { type: string }
  /notes/{id}/shares:
    parameters: [$ref: "#/components/parameters/Id"]
    post:
      summary: Share a note
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [email]
              properties:
                email: { type: string }
                role: { enum: [viewer, editor] }
  /files/{id}/content:
    parameters: [$ref: "#/components/parameters/Id"]
    get: { summary: Download a file }
    put:
      summary: Replace a file's content
      requestBody: { required: true, content: { "*/*": {} } }
  /events:
    get: { summary: Follow changes }
  /summaries:
    post:
      summary: Summarize a note
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [note]
              properties:
                note: { type: integer }
                stream: { type: boolean }
components:
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: integer } }
  schemas:
    Note:
      type: object
      additionalProperties: false
      properties:
        title: { type: string }
        tags: { type: array, items: { type: string } }
        pinned: { type: boolean }
        reminder:
          type: object
          properties:
            at: { type: string, format: date-time }
            repeat: { enum: [daily, weekly, null] }
