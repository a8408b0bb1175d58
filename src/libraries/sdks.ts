// The clients of remote services whose requests a trace cannot name. A call of one is a gap.
import type { LibraryEntry } from "./entry.ts";

const CLIENTS = {
  AWS: "github.com/aws/aws-sdk-go{,-v2}/{service,feature}/**.{Client,PresignClient,S3,SQS,SNS,SES,Uploader,Downloader,S3API,SQSAPI,SNSAPI}",
  "Google Cloud": "cloud.google.com/go/**.{Client,BucketHandle,Topic}",
  Azure: "github.com/Azure/azure-sdk-for-go/**.Client",
  MinIO: "github.com/minio/minio-go.Client",
  Elasticsearch: "github.com/{elastic/go-elasticsearch,olivere/elastic}.{Client,TypedClient}",
  OpenSearch: "github.com/opensearch-project/opensearch-go/**.Client",
  Stripe: "github.com/stripe/stripe-go/**.{Client,API}",
  SendGrid: "github.com/sendgrid/sendgrid-go.Client",
  Twilio: "github.com/twilio/twilio-go.RestClient",
  Asynq: "github.com/hibiken/asynq.Client",
  Temporal: "go.temporal.io/sdk/client.Client",
};

export const sdks: readonly LibraryEntry[] = [
  ...Object.entries(CLIENTS).flatMap(([remote, type]): LibraryEntry[] => [
    { connection: type, layer: "client" },
    { call: `${type}.*`, remote },
  ]),
  { call: "net/smtp.{SendMail,Client.Mail}", remote: "a mail server" },
  { connection: "google.golang.org/grpc.{ClientConn,ClientConnInterface}", layer: "client" },
];
